"""HTTP: fetching feeds and pages within a deadline, a size limit and robots.txt."""
