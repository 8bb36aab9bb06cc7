"""Design codes: one file each, with its factors as data, and one way to combine loads."""
