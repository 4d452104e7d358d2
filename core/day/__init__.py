"""The simulated day: its clock, bins, trucks and stations, and the planner's actions.

Read it in this order. `agenda` is the clock. `city` numbers the places, trucks and `jobs`, and
`waste` draws what will arrive. `world` holds all that changes. A `driver` moves one truck along its
stops, and the `fleet` and `planning` are what a policy uses to give it those stops.

Private: the public API is what `wastehawk` itself exports.
"""
