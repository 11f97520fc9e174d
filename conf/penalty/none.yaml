# @package _global_
# The paper's objective, with no further term. An option of your own names a `Penalty`.
penalty: null
