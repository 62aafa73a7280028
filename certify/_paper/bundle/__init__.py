"""The files of this paper's bundle, in this release and in earlier ones."""
