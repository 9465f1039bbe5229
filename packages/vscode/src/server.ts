import {startServer} from '@rehl7/language-server'

startServer()
