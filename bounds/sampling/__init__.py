"""Monte Carlo estimates. Nothing here feeds a certified bound.

laws/        draws weights
one_sided/   samples in floating point: exact values up to 7 vertices, and drawings past that
two_sided/   samples with a certified bracket each
shipped/     the brackets on Eu(n) that ship, and the runs behind them

In both kinds of estimate `sampler` makes the chunks, and `estimate` turns their totals into a
`result`. Between the two, `gathering` adds up chunks until `stopping` is met.
"""
