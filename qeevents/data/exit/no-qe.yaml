title: A loss of bank equity, with no QE
policy: none
