import { APP, repositoryJson } from "../model.js";
import { found, page, Refusal, type Routes } from "./route.js";

export const appRoutes: Routes = {
  "apps/create-from-manifest": {
    needs: "nothing",
    answer: ({ github }) => ({
      status: 201,
      body: {
        ...APP,
        html_url: `${github.url}/apps/${APP.slug}`,
        client_id: "client",
        client_secret: "secret",
        pem: github.credentials.privateKey,
        webhook_secret: github.webhooks.secret,
      },
    }),
  },

  "apps/get-authenticated": { needs: "app", answer: () => ({ body: APP }) },

  "apps/create-installation-access-token": {
    needs: "app",
    answer({ github, params }) {
      const installation = found(
        github.installations.find(({ id, state }) => String(id) === params.installation_id && state !== "deleted"),
      );
      if (installation.state === "suspended") throw new Refusal(403, "This installation has been suspended");
      return { status: 201, body: github.credentials.issueToken(installation) };
    },
  },

  "apps/list-installations": {
    needs: "app",
    answer({ github, url }) {
      const present = github.installations.filter(({ state }) => state !== "deleted");
      const suspendedAt = new Date(0).toISOString();
      return page(
        url,
        present.map(({ id, state }) => ({ id, suspended_at: state === "suspended" ? suspendedAt : null })),
      );
    },
  },

  "apps/list-repos-accessible-to-installation": {
    needs: "metadata:read",
    answer({ github, url, installation }) {
      const own = github.repositories.filter((repository) => repository.installation === installation);
      return page(url, own.map(repositoryJson), "repositories");
    },
  },

  "repos/get-collaborator-permission-level": {
    needs: "metadata:read",
    answer({ repository, params }) {
      const role_name = repository.roles.get(params.username ?? "") ?? "none";
      const permission = role_name === "maintain" ? "write" : role_name === "triage" ? "read" : role_name;
      return { body: { permission, role_name } };
    },
  },

  "apps/list-webhook-deliveries": {
    needs: "app",
    answer({ github, url }) {
      const { headers, body } = page(url, github.webhooks.listing(), undefined, "cursor");
      // Real ids exceed 2^53, which JSON.stringify cannot write as a number.
      const json = JSON.stringify(body).replace(/"id":"(\d+)"/g, '"id":$1');
      return { headers: { ...headers, "content-type": "application/json" }, body: Buffer.from(json) };
    },
  },

  "apps/redeliver-webhook-delivery": {
    needs: "app",
    answer({ github, params }) {
      void github.webhooks.redeliver(found(github.webhooks.deliveries.find(({ id }) => id === params.delivery_id)));
      return { status: 202, body: {} };
    },
  },
};
