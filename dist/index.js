export { apply, JobError } from './bundle.js'
