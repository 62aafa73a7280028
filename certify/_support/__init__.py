"""What both subjects need: errors, files, progress, parallel maps, solvers and the checker."""
