// Runs oidc-provider on loopback. It prints its address, then reads the client's redirect address from standard input.
// Its sign-in form takes any name; what follows a plus sign is the person's group.
const http = require("node:http");
const { pathToFileURL } = require("node:url");

const server = http.createServer().listen(0, "127.0.0.1", async () => {
  const { default: Provider } = await import(pathToFileURL(require.resolve("oidc-provider")));
  const issuer = `http://127.0.0.1:${server.address().port}`;
  console.log(issuer);
  process.stdin.on("end", () => process.exit());
  process.stdin.once("data", (redirect) => {
    const provider = new Provider(issuer, {
      clients: [{ client_id: "isaar", client_secret: "secret", redirect_uris: [String(redirect).trim()], token_endpoint_auth_method: "client_secret_post" }],
      claims: { openid: ["sub"], profile: ["name", "groups"], email: ["email"] },
      pkce: { required: () => true },
      findAccount: (_, id) => {
        const [name, ...groups] = id.split("+");
        return { accountId: id, claims: () => ({ sub: id, name, email: `${name}@example.org`, groups: ["staff", ...groups] }) };
      },
    });
    server.on("request", provider.callback());
    console.log("ready");
  });
});
