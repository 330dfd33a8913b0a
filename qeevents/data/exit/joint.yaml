title: The rate and QE chosen together
policy: joint
lowest: -100
