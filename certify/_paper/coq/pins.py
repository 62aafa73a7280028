"""The SHA-256 of each statement file. Coq would prove a weakened statement just as well."""

PINS = {
    "Statement": "918bbf3d2a7c920b909dbc947a2a55ca82877a0b8bee9797ba727ac134972802",
    "StatementImproving": "7a44afcc9e33c75b54f29430651500ab23f00ae22bad330311a2016f02bf15e7",
}
