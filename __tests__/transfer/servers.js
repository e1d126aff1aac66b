// Real servers for a remote cache, each on a loopback port of its own.
import { execFileSync, spawn } from 'node:child_process'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import fs from 'node:fs'
import https from 'node:https'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import S3rver from 's3rver'
import { signed } from '../../src/transfer/remote/s3.js'
import { findProgram } from '../support/needs.js'
import { until } from '../support/repository.js'
import { removeFolder, temporaryFolder } from '../support/workspace.js'
import { TOKEN } from './plain-server.js'

/** Oldest first. */
const filesBelow = folder =>
  fs
    .readdirSync(folder, { recursive: true })
    .map(name => path.join(folder, name))
    .map(file => ({ file, stats: fs.statSync(file, { throwIfNoEntry: false }) }))
    .filter(({ stats }) => stats?.isFile())
    .sort((a, b) => a.stats.mtimeMs - b.stats.mtimeMs)
    .map(({ file }) => file)

async function freePort() {
  const server = net.createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export async function startNginx() {
  const [root, port] = [temporaryFolder(), await freePort()]
  const [files, pidFile, configuration] = ['files', 'pid', 'nginx.conf'].map(name => path.join(root, name))
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    name => `${name}_temp_path ${root}/${name};`,
  )
  fs.mkdirSync(files)
  fs.writeFileSync(
    configuration,
    `daemon off; master_process off; user ${os.userInfo().username}; pid ${pidFile}; events {}
    http { access_log off; ${temporary.join(' ')}
      server { listen 127.0.0.1:${port}; root ${files};
        if ($http_authorization != "Bearer ${TOKEN}") { return 401; }
        dav_methods PUT; create_full_put_path on; client_max_body_size 0; } }`,
  )
  const options = ['-p', root, '-e', path.join(root, 'log'), '-c', configuration]
  const nginx = spawn(findProgram('nginx'), options, { stdio: 'ignore' })
  await until(() => fs.existsSync(pidFile) || nginx.exitCode !== null)
  if (nginx.exitCode !== null) throw new Error(fs.readFileSync(path.join(root, 'log'), 'utf8'))
  return {
    address: `http://127.0.0.1:${port}/team`,
    env: { APPLY_ACTION_REMOTE_TOKEN: TOKEN },
    stored: () => filesBelow(files),
    async close() {
      nginx.kill()
      await once(nginx, 'exit')
      removeFolder(root)
    },
  }
}

export async function startS3() {
  const directory = temporaryFolder()
  const server = new S3rver({
    address: '127.0.0.1',
    port: 0,
    silent: true,
    directory,
    configureBuckets: [{ name: 'b' }],
  })
  const { port } = await server.run()
  const key = { AWS_ACCESS_KEY_ID: 'S3RVER', AWS_SECRET_ACCESS_KEY: 'S3RVER' }
  return {
    address: 's3://b/team',
    env: { ...key, AWS_ENDPOINT_URL: `http://127.0.0.1:${port}` },
    stored: () => filesBelow(directory).filter(file => file.endsWith('._S3rver_object')),
    async close() {
      server.httpServer.closeAllConnections()
      await server.close()
      removeFolder(directory)
    },
  }
}

/** Writes a key and a self-signed certificate for 127.0.0.1, under the names that MinIO looks for. */
export function makeCertificate(folder) {
  const [keyFile, file] = ['private.key', 'public.crt'].map(name => path.join(folder, name))
  const request = 'req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test -addext subjectAltName=IP:127.0.0.1'
  execFileSync(findProgram('openssl'), [...request.split(' '), '-keyout', keyFile, '-out', file], { stdio: 'pipe' })
  return { file, key: fs.readFileSync(keyFile), cert: fs.readFileSync(file) }
}

/** MinIO checks signatures and clocks as Amazon does. It speaks TLS here, and `put` sends it a signed request. */
export async function startMinio() {
  const [root, port] = [temporaryFolder(), await freePort()]
  const { file, cert } = makeCertificate(root)
  const env = {
    AWS_ACCESS_KEY_ID: 'made-up-key',
    AWS_SECRET_ACCESS_KEY: 'made-up-secret',
    AWS_REGION: 'eu-west-1',
    AWS_ENDPOINT_URL: `https://127.0.0.1:${port}`,
    AWS_CA_BUNDLE: file,
  }
  const settings = {
    HOME: root,
    MINIO_ROOT_USER: env.AWS_ACCESS_KEY_ID,
    MINIO_ROOT_PASSWORD: env.AWS_SECRET_ACCESS_KEY,
    MINIO_SITE_REGION: env.AWS_REGION,
    MINIO_UPDATE: 'off',
    MINIO_BROWSER: 'off',
    MINIO_CALLHOME_ENABLE: 'off',
  }
  const options = ['server', '--quiet', '--address', `127.0.0.1:${port}`, '--certs-dir', root, path.join(root, 'data')]
  const minio = spawn(findProgram('minio'), options, { env: settings, stdio: 'ignore' })
  const ended = once(minio, 'exit')

  async function put(name, body = '') {
    const url = `${env.AWS_ENDPOINT_URL}/${name}`
    const hash = { 'x-amz-content-sha256': createHash('sha256').update(body).digest('hex') }
    const headers = await signed({ method: 'PUT', url, headers: hash }, env)
    const [response] = await once(https.request(url, { method: 'PUT', headers, ca: cert }).end(body), 'response')
    return response.resume().statusCode
  }

  while ((await put('bucket').catch(() => undefined)) !== 200) {
    if (minio.exitCode !== null) throw new Error(`MinIO ended with ${minio.exitCode}`)
    await sleep(100)
  }
  return {
    env,
    put,
    async close() {
      minio.kill('SIGKILL')
      await ended
      removeFolder(root)
    },
  }
}
