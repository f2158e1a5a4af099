"""Shapes, exact predicates and the circles through them."""
