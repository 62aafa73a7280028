"""The volume and the numbers of faces, from lists that are checked already. There is no witness."""
