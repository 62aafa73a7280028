"""The SHA-256 of each statement file. Coq would prove a weakened statement just as well."""

PINS = {
    "Statement": "3e0ac649935ca0693effdee4173a805d6a8d09842d9497b60e23a25b270057ed",
    "StatementAlgorithm": "d404d3c3391cf6e1e2a15df4f8e38a5bea6f09af9c98600f7f087c5a43497897",
    "StatementEdges": "c0948724279f80fd354cb3a8c03587a99f065550d893eea5d9c8b692fd717b84",
    "StatementExamples": "1a2ecad87cef0185f3e49291c831b5b4591f472324fa8fa45e30008ca693568c",
    "StatementLowerBound": "0f2c1d9af364f14f5807c807e29569863dc5e8789842d3f0daf281980b2fa443",
    "StatementParabola": "00d1eca947afd464fa17ecd1201f083d9a672a56fca071b04fff2a148180d7bb",
    "StatementProducts": "49639a55ad26c5197dc0c4ffca14911f2f561762860dc181b4f2aaa961825bbd",
    "StatementVariables": "dcbad6c2890c119fe443867b361290cb9bedb1707fa86fad8b0ddb8ec63f998b",
}
