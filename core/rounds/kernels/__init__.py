"""The compiled inner loop of choosing truck-days."""
