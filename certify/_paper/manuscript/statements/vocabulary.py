"""Which words of a statement carry mathematics. A formula appears here as <number>."""

import re

# Phrases that are rewritten first, so that one thing has one wording.
PHRASES = [
    (re.compile(rf"(?<!\w)(?:{pattern})(?!\w)"), wording)
    for pattern, wording in (
        (r"if , and only if ,?|if and only if|iff|(exactly|precisely|just) (when|if|for)", "iff"),
        (r"when and only when|just in case|is equivalent to (?=<\d)", "iff"),
        (r"only (if|when|for)", "onlyif"),
        (r"one to one correspondence|bijectively|bijective|one to one onto", "bijection"),
        (r"one to one", "injective"),
        (
            r"(exactly|precisely|just|only) one|one and only one|a single|the only|uniquely",
            "unique",
        ),
        (r"(the )?active ?set( method| algorithm)?|algorithm <ref>", "activeset"),
        (r"pivot(ing)? (rule|strategy)s?", "rule"),
        (
            r"(irrespective|regardless|independent|independently) of|(does not|without) "
            r"depend(ing)? on|no matter( which| what| how)?|whatever|whichever",
            "every",
        ),
        (r"(the )?choice of( the| a)?", ""),
        (r"all|each|any|arbitrary|an arbitrary", "every"),
        (r"every (the |a )?", "every"),
        (r"convex (hull|polytope|polygon|set)s?", r"\1"),
        (r"(of )?degree (2|two|<2>)", "quadratic"),
        (r"vertices|extreme points?|corners?", "vertex"),
        (r"(non|sub) ?optimal", "nonoptimal"),
        (
            r"vertex( of <\d+>)? ,? ?((that|which) is not optimal|(other than|except( for)?|but|"
            r"apart from) the (optimum|optimal (one|vertex)))",
            "nonoptimal vertex",
        ),
        (r"let (<\d+>) be an? ((?:\w+ )?vertex)", r"every \2 \1"),
        (r"(normal|combinatorial)(ly)? equivalen(t|ce)", r"\1equivalent"),
        (r"deformed products?", "deformedproduct"),
        (r"at (least|most)", r"at\1"),
        (r"(more|less|fewer|greater) than|up to|bounded by", "bound"),
        (r"as (before|above|follows|usual)|with respect to|w r t|i e|that is ,", ""),
    )
]

# Each term, with the words that mean it. It must occur in both statements or in neither.
TERMS = {
    "vertex": "vertex",
    "edge": "edges?",
    "facet": "facets?",
    "face": "faces?",
    "path": "paths?",
    "iteration": "iterations?|steps?",
    "direction": "directions?",
    "pivot rule": "rule",
    "the active-set method": "activeset",
    "projection": "project(s|ed|ing|ions?)?|shadows?",
    "orthogonal": "orthogonal(ly)?",
    "bijection": "bijections?",
    "maximal": "maximi[sz](es?|ing|ed|ation)|maxim(al|um)|largest|greatest",
    "minimal": "minimi[sz](es?|ing|ed|ation)|minim(al|um)|smallest|least",
    "improving": "improv(es?|ing)",
    "non-optimal": "nonoptimal",
    "optimal": "optimal|optimum",
    "exponential": "exponential(ly)?",
    "normally equivalent": "normalequivalent",
    "combinatorially equivalent": "combinatorialequivalent",
    "deformed product": "deformedproduct",
    "normal": "normals?",
    "coincide": "coincides?|agree|same|identical",
    "if and only if": "iff",
    "only if": "onlyif",
    "at least": "atleast",
    "at most": "atmost",
    "not": "not|no|non|never|none|neither|nor|cannot|without|fails?|false",
    "or": "or|either",
    "except": "except|unless|but",
    "polygon": "polygons?",
    "polyhedron": "polyhedr(on|a)",
    "continuous": "continuous(ly)?",
}
# These stand for themselves.
PLAIN_TERMS = """
    convex concave quadratic linear affine cubic quartic constant monotone diameter unique even odd
    differentiable critical strictly strongly weakly positive negative nonnegative nonzero zero
    bounded unbounded finite infinite infinitely finitely sufficiently almost approximately roughly
    asymptotically expected expectation probability random randomized deterministic bound rational
    irrational integral prime divisible multiple simple simplicial simplex cube hypercube regular
    degenerate nondegenerate symmetric empty nonempty injective injection surjective surjection
    isomorphic congruent similar parallel perpendicular orthonormal isometric distinct disjoint
    adjacent interior boundary inside outside into chord chords cycle cycles tree ray rays ridge
    ridges local global locally globally shortest longest average increasing decreasing worsening
    degree half twice double most many few several only two three four five six seven eight nine ten
    subexponential superpolynomial superexponential polynomially logarithmic doubly hamiltonian
    unit lattice generic smooth last first other opposite reverse differ differs different lower
    upper larger smaller small large conjecturally probably possibly may might assuming conjecture
    return stop break else until repeat continue bland dantzig steepest
""".split()  # noqa: SIM905

# What a count or a quantifier can be about.
NOUNS = "vertex|edges?|facets?|faces?|paths?|rule|directions?|polytopes?|functions?|objectives?"
NOUNS += "|projections?|polynomials?|polygons?|iterations?|steps?|bijections?"

# These are known to carry nothing that the formulas and the terms do not.
GLUE = frozenset(
    """
    a an the this that these those such so there here it its itself they them their which whose
    where wherein what who we us our one ones is are be been being was were has have having had do
    does can will shall must of in on at to from by for with within over under onto between among
    along through via as and also both then thus hence therefore moreover furthermore further
    additionally addition besides finally now if when whenever while whereas provided given let
    suppose assume consider take takes taken taking fix fixed choose chosen pick picked select
    selected exist exists existence find found construct constructed obtain obtains obtained get
    gets give gives yield yields need needs needed require requires required use uses used using
    employed applied perform performs make makes spend spends run runs execute executes terminates
    after start starts started starting initial initialized initialised begin begins beginning
    launched hold holds true valid satisfy satisfies satisfying following follows property
    properties statement statements assertions claim claims denote denotes denoted denoting call
    called say said write written define defines defined form forms formed forming constitute
    constitutes together up possess possesses admit admits contain contains consist consists
    describe describes described express expressed equal equals exactly precisely namely
    respectively respective corresponding corresponds correspond associated relative regarding visit
    visits visiting passes pass passing traverse traverses reach reaches meets goes leads leaves
    leaving map maps mapped mapping sends sent image images become becomes lie lies some certain
    suitable suitably appropriate every number numbers total count counts integer integers natural
    set sets point points pair pairs value values index indices parameter parameters choice way
    order case polytope polytopes function functions polynomial polynomials
    objective objectives problem program method algorithm graph skeleton hull dimension dimensional
    possible theorem lemma corollary section figure equation definition appendix see cf above below
    previous preceding aforementioned resulting recall note observe indeed particular words simply
    well known input output again always solve solves feasible inequalities description terms part
    item i ii iii restated stated
    """.split()  # noqa: SIM905
)
