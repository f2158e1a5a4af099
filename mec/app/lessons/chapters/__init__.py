"""What is peculiar to each lesson: its picture, its details and its questions."""
