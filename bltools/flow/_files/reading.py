"""What the reader understood of a file, so that the user can check it."""

from ..._core.validity import warn


class Reading(dict[str, str]):
    """A sentence on each topic, such as "body" or "columns"."""

    def add(self, topic: str, text: str) -> None:
        self[topic] = f"{self[topic]}; {text}" if topic in self else text

    def assume(self, text: str) -> None:
        """Record a guess that changes the answer, and warn of it."""
        self[f"assumption {1 + sum(topic.startswith('assumption') for topic in self)}"] = text
        warn(text)
