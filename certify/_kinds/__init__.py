"""The kinds of certificate, with one module for each. Start at kind.py.

On a small file the time goes to imports. So a kind's functions load what they need themselves.
"""
