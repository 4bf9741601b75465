"""Agency messages for tests."""


def g2(name, version, sent, text="", *, status="usable", meta="", title=""):
    """A NewsML-G2 item. With no text it is a notice."""
    body = f"<inlineXML><html><body><p>{text}</p></body></html></inlineXML>" if text else ""
    return (
        f'<newsItem xmlns="http://iptc.org/std/nar/2006-10-01/" guid="urn:newsml:test:{name}" '
        f'version="{version}"><itemMeta><itemClass qcode="ninat:text"/><provider literal="wire"/>'
        f"<versionCreated>{sent.isoformat()}</versionCreated>{meta}"
        f'<pubStatus qcode="stat:{status}"/></itemMeta>'
        f"<contentMeta><headline>{title}</headline></contentMeta>"
        f"<contentSet>{body}</contentSet></newsItem>"
    )
