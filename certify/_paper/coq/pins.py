"""The SHA-256 of each statement file. Coq would prove a weakened statement just as well."""

PINS = {
    "Statement": "3e0ac649935ca0693effdee4173a805d6a8d09842d9497b60e23a25b270057ed",
    "StatementAlgorithm": "d404d3c3391cf6e1e2a15df4f8e38a5bea6f09af9c98600f7f087c5a43497897",
    "StatementEdges": "b400b99b4b5327d70a3f452cc0e162dac5e50219513045962eb148915d2498d7",
    "StatementExamples": "1a2ecad87cef0185f3e49291c831b5b4591f472324fa8fa45e30008ca693568c",
    "StatementLowerBound": "ee5135a2acf37737fb89772e82f601130aa50c60bf52c1cb474b99966b03311d",
    "StatementParabola": "00d1eca947afd464fa17ecd1201f083d9a672a56fca071b04fff2a148180d7bb",
    "StatementProducts": "49639a55ad26c5197dc0c4ffca14911f2f561762860dc181b4f2aaa961825bbd",
    "StatementVariables": "dcbad6c2890c119fe443867b361290cb9bedb1707fa86fad8b0ddb8ec63f998b",
}
