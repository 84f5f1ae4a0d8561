"""Pictures. Which points belong to which set is settled exactly; floats only place the ink."""
