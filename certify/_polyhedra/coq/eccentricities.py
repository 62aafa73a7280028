"""The hints with which Distances.v bounds the diameter without a search from every vertex.

If all vertices are within e edges of a source, then a vertex within k - e edges of that source is
within k edges of all. So a few central sources often settle most vertices.
"""

from collections import defaultdict

_SOURCES_AT_ONCE = 63 * 32
_TRIAL = 32  # searches go on while so many in a row settle twice as many vertices


def search_batches(links: list[list[int]], diameter: int) -> list[list[int]]:
    """The searches for Coq to run: a bound e, then sources with all vertices within e edges."""
    unsettled = set(range(len(links)))
    at_least = dict.fromkeys(unsettled, 0)  # the eccentricities of the vertices not yet searched
    sources: dict[int, list[int]] = defaultdict(list)
    history = [len(unsettled)]
    while unsettled and (len(history) <= _TRIAL or history[-1 - _TRIAL] - history[-1] > 2 * _TRIAL):
        # In turns, the most central vertex of all and the most central one that is unsettled.
        source = min(unsettled if len(history) % 2 else at_least, key=at_least.__getitem__)
        layers = _layers(links, source)
        eccentricity = len(layers) - 1
        del at_least[source]
        for distance, layer in enumerate(layers):
            for v in layer & at_least.keys():
                at_least[v] = max(at_least[v], distance, eccentricity - distance)
        unsettled.difference_update(*layers[: max(diameter - eccentricity, 0) + 1])
        if len(unsettled) < history[-1]:
            sources[eccentricity].append(source)
        history.append(len(unsettled))
    sources[diameter] += sorted(unsettled)
    return [
        [e, *listed[i : i + _SOURCES_AT_ONCE]]
        for e, listed in sorted(sources.items())
        for i in range(0, len(listed), _SOURCES_AT_ONCE)
    ]


def _layers(links: list[list[int]], source: int) -> list[set[int]]:
    """The vertices at distance 0, 1, 2 and so on."""
    layers, seen = [{source}], {source}
    while layer := {u for v in layers[-1] for u in links[v]} - seen:
        layers.append(layer)
        seen |= layer
    return layers
