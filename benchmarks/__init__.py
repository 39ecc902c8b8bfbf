"""Speed and memory targets, each shown as a ratio of two measurements from one run."""
