"""From files to a document: tokens, macros and structure. It knows nothing of the paper."""
