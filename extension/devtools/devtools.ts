import browser from 'webextension-polyfill';

void browser.devtools.panels.create('Stellar', '', 'extension/panel/panel.html');
chrome.devtools.panels.elements.createSidebarPane('Stellar', (pane) => pane.setPage('extension/panel/elements.html'));
