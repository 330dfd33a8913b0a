title: Holdings that mirror banks' net worth
policy: net-worth
