"""The Compare page: our k-means beside scikit-learn's, and beside other algorithms."""
