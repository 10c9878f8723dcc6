"""Networks, communities, results and parameters: what everything else is written in."""
