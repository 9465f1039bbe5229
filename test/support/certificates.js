import {execFileSync} from 'node:child_process'
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {folderWith} from './command.js'
import {requireProgram} from './programs.js'

/** A new self-signed certificate for 127.0.0.1, as text and as files. */
export function certificate(context, name = 'server') {
  const folder = folderWith()
  const [certFile, keyFile] = [join(folder, 'cert.pem'), join(folder, 'key.pem')]
  const fixed =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -addext subjectAltName=IP:127.0.0.1'
  const args = [...fixed.split(' '), '-subj', `/CN=${name}`, '-out', certFile, '-keyout', keyFile]
  execFileSync(requireProgram(context, 'openssl'), args, {stdio: 'pipe'})
  return {cert: readFileSync(certFile, 'utf8'), key: readFileSync(keyFile, 'utf8'), certFile, keyFile}
}
