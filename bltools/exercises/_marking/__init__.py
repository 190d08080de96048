"""The marker. The questions are in a module for each chapter, one level up."""
