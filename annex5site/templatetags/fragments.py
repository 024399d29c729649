"""`{% keep %}…{% endkeep %}` renders its content once in each process.

`{% keep table %}` renders it once for each resolved value, which lasts until the next edit.
Nothing inside may depend on the request, the reader or the date.
"""

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token
from django.utils import timezone

register = template.Library()


class _KeepNode(template.Node):
    def __init__(self, nodelist: NodeList, owner: FilterExpression | None) -> None:
        self.nodelist, self._owner = nodelist, owner

    def render(self, context: template.Context) -> str:
        owner = self._owner.resolve(context) if self._owner else self
        kept: dict[_KeepNode, str] = vars(owner).setdefault("_kept_fragments", {})
        if self not in kept:
            kept[self] = self.nodelist.render(context)
        return kept[self]


@register.simple_tag
def today() -> str:
    """Quicker than `{% now %}`, which every page would pay for."""
    return timezone.now().date().isoformat()


@register.tag
def keep(parser: Parser, token: Token) -> _KeepNode:
    owner = token.split_contents()[1:]
    nodelist = parser.parse(("endkeep",))
    parser.delete_first_token()
    return _KeepNode(nodelist, parser.compile_filter(owner[0]) if owner else None)
