"""Rigid-plastic and shakedown design: Anderheggen and Thürlimann (1966)."""
