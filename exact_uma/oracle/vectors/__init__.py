"""The shipped vectors, and the construction of these and of random ones."""
