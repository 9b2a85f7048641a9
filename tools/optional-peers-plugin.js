/**
 * Where an optional peer is not installed, Vite stands in a module that only throws, and a named import from that would
 * fail the user's whole build. Through a namespace it fails only when loaded, where we catch it and say what to install.
 */
export function optionalPeersPlugin(peers) {
  const isPeer = (name) => peers.some((peer) => peer.test(name));
  return {
    name: 'optional-peers',
    renderChunk: (code) =>
      code.replace(/^import (\{[^}]*\}) from "([^"]+)";/gm, (statement, names, source, offset) => {
        if (!isPeer(source)) return statement;
        const namespace = `peer$${offset}`;
        return `import * as ${namespace} from "${source}";\nconst ${names.replaceAll(' as ', ': ')} = ${namespace};`;
      }),
  };
}
