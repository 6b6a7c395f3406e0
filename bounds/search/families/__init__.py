"""What follows from a graph's family or size, for random weights and fixed ones alike."""
