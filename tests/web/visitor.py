"""A browser without the browser: it keeps cookies, and reads the pages as HTML."""

from lxml import html

from newslm.service.web.web_app import create_app

EDIT, UPLOAD = "edit-0123456789abcdef", "upload-0123456789abcdef"
MARKUP = '<img src=x onerror="document.title=1"><script>document.title=1</script>'


def bearer(token):
    return {"Authorization": f"Bearer {token}"}


class Visitor:
    def __init__(self, project, token=None, who="Ann"):
        self.client = create_app(project).test_client()
        self.client.environ_base["HTTP_ACCEPT"] = "text/html"
        self.form_key = ""
        if token:
            assert (
                self.client.post("/sign-in", data={"who": who, "token": token}).status_code == 303
            )
            with self.client.session_transaction() as session:
                self.form_key = session["form_key"]

    def get(self, address, **query):
        answer = self.client.get(address, query_string=query)
        assert answer.status_code == 200, answer.text
        return html.fromstring(answer.text)

    def post(self, address, headers=None, **fields):
        return self.client.post(address, data={"form_key": self.form_key} | fields, headers=headers)

    def change(self, action, name, **fields):
        answer = self.post("/changes", action=action, name=name, **fields)
        assert answer.status_code == 303, answer.text

    def texts(self, address, path, **query):
        found = self.get(address, **query).xpath(path)
        return [" ".join(element.text_content().split()) for element in found]

    def pending(self):
        return self.texts("/changes", "//*[@id='pending']//li")

    def names(self, **query):
        return self.texts("/names", "//td[@class='word']/a", **query)
