"""Fills in a page's template. Every value is escaped, unless it is marked `| safe`."""


def render_page(package: str, template: str, **values: object) -> str:
    """A package's template extends `base.html`, with the blocks title, style, body and script."""
    from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

    environment = Environment(
        loader=ChoiceLoader([PackageLoader(package), PackageLoader("tgingtli.pictures")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(template).render(values)
