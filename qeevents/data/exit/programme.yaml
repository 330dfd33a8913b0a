title: A hump-shaped programme of purchases
policy: programme
