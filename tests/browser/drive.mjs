// usage: node drive.mjs PAGE...
// Drives Chromium through its DevTools pipe, so that the key presses are real ones.
import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import {basename, join} from 'node:path';
import {pathToFileURL} from 'node:url';

const profile = mkdtempSync(join(tmpdir(), 'augur-browser-'));
const flags = ['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
               '--disable-component-update', '--disable-sync', '--remote-debugging-pipe', '--window-size=1100,900',
               `--user-data-dir=${profile}`, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
const browser = spawn('chromium', flags, {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});

const waiting = new Map(); // by the id of a command, or the name of an event
const events = [];
let unread = '';
let commands = 0;
let sessionId;
browser.stdio[4].setEncoding('utf8').on('data', text => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const message of messages.map(each => JSON.parse(each))) {
        if (message.method) events.push(message);
        waiting.get(message.id ?? message.method)?.(message);
    }
});

const next = key => new Promise(resolve => waiting.set(key, resolve));

async function send(method, params = {}) {
    const answer = next(++commands);
    browser.stdio[3].write(JSON.stringify({id: commands, method, params, sessionId}) + '\0');
    const {result, error} = await answer;
    assert.ifError(error);
    return result;
}

const value = async expression => (await send('Runtime.evaluate', {expression, returnByValue: true})).result.value;
const visible = selector => value(`[...document.querySelectorAll('${selector}')].filter(x => x.checkVisibility()).length`);

async function press(key, windowsVirtualKeyCode, text) {
    for (const type of ['keyDown', 'keyUp']) await send('Input.dispatchKeyEvent', {type, key, windowsVirtualKeyCode, text});
}

async function tabTo(test) {
    for (let presses = 0; !await value(`document.activeElement.matches('${test}')`); ++presses) {
        assert.ok(presses < 12, `Tab does not reach ${test}`);
        await press('Tab', 9);
    }
}

async function open(page) {
    const loaded = next('Page.loadEventFired');
    await send('Page.navigate', {url: pathToFileURL(page).href});
    await loaded;
}

async function photograph(page, part) {
    const {data} = await send('Page.captureScreenshot');
    writeFileSync(join('build/browser', `${basename(page, '.html')}-${part}.png`), Buffer.from(data, 'base64'));
}

async function check(page) {
    events.length = 0;
    await open(page);
    await photograph(page, 'top');
    assert.equal(await value('document.scripts.length'), 1);
    assert.ok(await value('document.documentElement.scrollWidth <= innerWidth'), 'the page is wider than the window');
    assert.ok(await value(`[...document.querySelectorAll('a')].every(a => document.querySelector(a.getAttribute('href')))`));
    assert.ok(await value(`[...document.querySelectorAll('svg text')].every(
        text => text.getBBox().width <= text.previousElementSibling.getBBox().width)`), 'a label overflows its box');

    await tabTo('#filter');
    const diagrams = await visible('#diagrams svg');
    await press('x', 88, 'x');
    assert.ok(await visible('#diagrams svg') < diagrams, 'the filter hides nothing');

    for (const part of ['sets', 'table', 'trace']) {
        await open(page);
        await tabTo(`a[href="#${part}"]`);
        await press('Enter', 13, '\r');
        if (part !== 'trace') await photograph(page, part);
    }
    await tabTo('#forward');
    const nodes = await visible('#tree li');
    await press('Enter', 13, '\r');
    for (let step = 0; step < 8; ++step) await press('ArrowRight', 39);
    const steps = await value(`document.querySelectorAll('#steps tbody tr').length`);
    assert.equal(await value(`document.getElementById('count').textContent`), `Step ${Math.min(10, steps)} of ${steps}`);
    if (steps > 1) assert.ok(await visible('#tree li') > nodes, 'the tree does not grow');
    await photograph(page, 'trace');

    assert.deepEqual(events.filter(event => event.method === 'Runtime.exceptionThrown'), []);
    for (const {method, params} of events)
        if (method === 'Network.requestWillBeSent') assert.match(params.request.url, /^(file:.*\.html|data:)/);
    console.log(`${page}: ok`);
}

try {
    const {targetId} = await send('Target.createTarget', {url: 'about:blank'});
    ({sessionId} = await send('Target.attachToTarget', {targetId, flatten: true}));
    for (const domain of ['Page', 'Runtime', 'Network']) await send(`${domain}.enable`);
    for (const page of process.argv.slice(2)) await check(page);
} finally {
    browser.kill();
    await once(browser, 'exit');
    rmSync(profile, {recursive: true, force: true, maxRetries: 5});
}
