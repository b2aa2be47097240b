import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Stellar', '', 'extension/panel/panel.html');
