#!/usr/bin/env -S gjs --module
// The browser that WebKitWebDriver starts. WebKitGTK's own MiniBrowser forgets its storage when it is automated.
import Gio from 'gi://Gio';
import Gtk from 'gi://Gtk?version=3.0';
import WebKit from 'gi://WebKit2?version=4.1';

const { profile, downloads, features, size } = JSON.parse(ARGV[0]);
Gtk.init(null);

const storage = new WebKit.WebsiteDataManager({
  baseDataDirectory: `${profile}/data`,
  baseCacheDirectory: `${profile}/cache`,
});
const webContext = new WebKit.WebContext({ websiteDataManager: storage });
const settings = new WebKit.Settings({ enableWriteConsoleMessagesToStdout: true });

const known = WebKit.Settings.get_all_features();
const all = Array.from({ length: known.get_length() }, (_, at) => known.get(at));
for (const [name, enabled] of Object.entries(features)) {
  const feature = all.find((feature) => feature.get_identifier() === name);
  if (!feature) throw new Error(`This WebKit has no feature named ${name}.`);
  settings.set_feature_enabled(feature, enabled);
}

function openWindow() {
  const view = new WebKit.WebView({ webContext, settings, isControlledByAutomation: true });
  const window = new Gtk.Window({ child: view, defaultWidth: size.width, defaultHeight: size.height });
  view.connect('close', () => window.destroy());
  view.connect('web-process-terminated', () => print('CRASH of the web process'));
  window.show_all();
  return view;
}

webContext.connect('automation-started', (_, session) => {
  const application = WebKit.ApplicationInfo.new();
  application.set_name('lode-tests');
  session.set_application_info(application);
  session.connect('create-web-view', openWindow);
  session.connect('will-close', () => Gtk.main_quit());
});

webContext.connect('download-started', (_, download) => {
  download.connect('decide-destination', (_, name) => {
    // WebKit writes in place, where a test could read half a file.
    const part = Gio.File.new_for_path(`${downloads}/${name}.part`);
    download.set_destination(part.get_path());
    download.connect('finished', () => part.set_display_name(name, null));
    return true;
  });
});

webContext.set_automation_allowed(true);
Gtk.main();
