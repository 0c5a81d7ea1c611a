"""What a scheme carries, symbols or packets, and how its errors and air time are counted."""
