"""The brackets on Eu(n) that ship with the package, and the runs behind them."""
