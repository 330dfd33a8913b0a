title: Optimal QE under the Taylor rule
policy: optimal
