import type { Answer } from "./http.js";

/** GitHub takes the manifest from the browser, as a form. */
export function registerPage(formUrl: string, manifest: object): Answer {
  return page(`
<p>Register hunklint as a GitHub App of your own. This page works once.</p>
<form action="${escapeHtml(formUrl)}" method="post">
  <button name="manifest" value='${escapeHtml(JSON.stringify(manifest))}'>Register GitHub App</button>
</form>
<p><a href="/probot/import">Use an App that exists</a></p>`);
}

export function importPage(): Answer {
  return page(`
<form method="post">
  <p><label>App id<br><input name="appId" required></label></p>
  <p><label>Webhook secret<br><input name="webhook_secret" type="password" required></label></p>
  <p><label>Private key<br><textarea name="pem" rows="12" cols="70" required></textarea></label></p>
  <button>Save</button>
</form>`);
}

function page(content: string): Answer {
  const head = '<!doctype html>\n<html lang="en">\n<title>Register hunklint</title>\n<h1>hunklint</h1>';
  return { status: 200, body: head + content, headers: { "content-type": "text/html; charset=utf-8" } };
}

/** Enough for an attribute in apostrophes, and for an address in quotation marks. */
function escapeHtml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("'", "&#39;");
}
