"""The claims of the paper, the evidence for each, and the findings."""
