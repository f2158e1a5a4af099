"""What can be laid over the scene: hull, diagrams, dual disks, approximation and proof."""
