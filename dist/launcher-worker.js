import { runLauncherWorker } from './bundle.js'

await runLauncherWorker()
