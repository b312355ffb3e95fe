// Imported before the libraries, which read these as they load.
Object.assign(process.env, {COPILOTKIT_TELEMETRY_DISABLED: 'true', DO_NOT_TRACK: '1'});
