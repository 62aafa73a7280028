"""The SHA-256 of each statement file. Coq would prove a weakened statement just as well.

To print the hashes of the files as they are: python -m certify._support.coq.pins
"""

from collections.abc import Mapping
from hashlib import sha256

from .coqc import NotProved
from .library import Modules, read, statement_files

PINS = {
    "Statement": "2326f25205712364e9aaebf657c46d62c87f5546bc2bfff471ae8da58d1d4461",
    "StatementAlgorithm": "d404d3c3391cf6e1e2a15df4f8e38a5bea6f09af9c98600f7f087c5a43497897",
    "StatementConstruction": "76a108afd4884b126bc6793935d2e6a03cdebb1c450de07a6eac31928c6860fc",
    "StatementData": "ed68d5fe5a8f169a60ca9b43c61dd8c03c82966bf77dbecc0c9220b0c0de2720",
    "StatementEdges": "b400b99b4b5327d70a3f452cc0e162dac5e50219513045962eb148915d2498d7",
    "StatementExamples": "1a2ecad87cef0185f3e49291c831b5b4591f472324fa8fa45e30008ca693568c",
    "StatementInclusion": "cb36158d927a262c548a29ef8fc73ee761f30719d985abda0de23fc12e424d50",
    "StatementLists": "ca343159e0aa759ca75e26b5a043ec2eabc181fee32dfef315e03bda23be7684",
    "StatementLowerBound": "cbbec81760a0c1492d4b12ae1f31f914a701721ce91578cb16d52136ab921ce3",
    "StatementPacked": "4c08d68c12de40dd40f60fab0e96fa03d0deab545a705577fc0b1cffa668d93d",
    "StatementParabola": "2f8888238d3843e2215143ef898ab092ac9119fe680898420c84b36857dbb8be",
    "StatementProducts": "49639a55ad26c5197dc0c4ffca14911f2f561762860dc181b4f2aaa961825bbd",
    "StatementProgram": "241893f99bbd5258610acc3286abf8c2999a0c1e2cc2f80c556d736446e30cda",
    "StatementStudy": "ee011221f17e40c258b6b3c88a377507912c5e8ed6ceaec37d57347df0c3393c",
    "StatementVariables": "c72799cd8306391f4f25e2d0c3e3ec3c832247d049f118d697f18ccf249b1bed",
}


def digests(modules: Modules) -> dict[str, str]:
    statements = statement_files(modules)
    return {module: sha256(text.encode()).hexdigest() for module, text in statements.items()}


def require_pinned(modules: Modules, pins: Mapping[str, str] = PINS) -> None:
    for module, digest in digests(modules).items():
        if digest != pins.get(module):
            raise NotProved(f"{module}.v is not the pinned statement: its SHA-256 is {digest}")


if __name__ == "__main__":
    for pin in digests(read()).items():
        print('    "{}": "{}",'.format(*pin))
