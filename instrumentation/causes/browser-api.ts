/** The browser's asynchronous members, by how they answer. Each row is an interface and its members' names. */
export type Members = Readonly<Record<string, string>>;

/** Methods and getters that give a promise. A test holds this against TypeScript's list of them. */
export const PROMISING: Members = {
  Animation: 'finished ready',
  AudioContext: 'close resume suspend',
  AudioDecoder: 'flush',
  AudioEncoder: 'flush',
  BarcodeDetector: 'detect',
  BaseAudioContext: 'decodeAudioData',
  Blob: 'arrayBuffer bytes text',
  Bluetooth: 'getAvailability requestDevice',
  Cache: 'add addAll delete keys match matchAll put',
  CacheStorage: 'delete has keys match open',
  Clipboard: 'read readText write writeText',
  ClipboardItem: 'getType',
  CookieStore: 'delete get getAll set',
  CookieStoreManager: 'getSubscriptions subscribe unsubscribe',
  CredentialsContainer: 'create get preventSilentAccess store',
  CSSStyleSheet: 'replace',
  CustomElementRegistry: 'whenDefined',
  DataTransferItem: 'getAsFileSystemHandle',
  Document: 'exitFullscreen exitPictureInPicture hasStorageAccess requestStorageAccess',
  DocumentPictureInPicture: 'requestWindow',
  Element: 'requestFullscreen requestPointerLock',
  EyeDropper: 'open',
  FileSystemDirectoryHandle: 'getDirectoryHandle getFileHandle removeEntry resolve',
  FileSystemFileHandle: 'createWritable getFile',
  FileSystemHandle: 'isSameEntry queryPermission requestPermission remove',
  FileSystemWritableFileStream: 'seek truncate write',
  FontFace: 'loaded load',
  FontFaceSet: 'ready load',
  GamepadHapticActuator: 'playEffect reset',
  GPU: 'requestAdapter',
  GPUAdapter: 'requestDevice',
  GPUBuffer: 'mapAsync',
  GPUDevice: 'lost createComputePipelineAsync createRenderPipelineAsync popErrorScope',
  GPUQueue: 'onSubmittedWorkDone',
  GPUShaderModule: 'getCompilationInfo',
  HID: 'getDevices requestDevice',
  HIDDevice: 'open close sendReport',
  HTMLImageElement: 'decode',
  HTMLMediaElement: 'play setMediaKeys setSinkId',
  HTMLVideoElement: 'requestPictureInPicture',
  IDBFactory: 'databases',
  ImageCapture: 'getPhotoCapabilities getPhotoSettings grabFrame takePhoto',
  ImageDecoder: 'completed decode',
  ImageTrackList: 'ready',
  Keyboard: 'getLayoutMap lock',
  LockManager: 'query request',
  MediaCapabilities: 'decodingInfo encodingInfo',
  MediaDevices: 'enumerateDevices getDisplayMedia getUserMedia',
  MediaKeys: 'getStatusForPolicy setServerCertificate',
  MediaKeySession: 'closed close generateRequest load remove update',
  MediaKeySystemAccess: 'createMediaKeys',
  MediaSession: 'setCameraActive setMicrophoneActive',
  MediaStreamTrack: 'applyConstraints',
  MIDIPort: 'close open',
  NavigationPreloadManager: 'disable enable getState setHeaderValue',
  NavigationTransition: 'committed finished',
  Navigator:
    'requestMIDIAccess requestMediaKeySystemAccess share clearAppBadge setAppBadge getBattery getInstalledRelatedApps',
  NavigatorLogin: 'setStatus',
  NavigatorUAData: 'getHighEntropyValues',
  OfflineAudioContext: 'resume startRendering suspend',
  OffscreenCanvas: 'convertToBlob',
  PaymentRequest: 'abort canMakePayment show',
  PaymentResponse: 'complete retry',
  Permissions: 'query',
  PushManager: 'getSubscription permissionState subscribe',
  PushSubscription: 'unsubscribe',
  ReadableStream: 'cancel pipeTo',
  ReadableStreamBYOBReader: 'read closed cancel',
  ReadableStreamDefaultReader: 'read closed cancel',
  RemotePlayback: 'cancelWatchAvailability prompt watchAvailability',
  Request: 'arrayBuffer blob bytes formData json text',
  Response: 'arrayBuffer blob bytes formData json text',
  RTCPeerConnection: 'addIceCandidate createAnswer createOffer getStats setLocalDescription setRemoteDescription',
  RTCRtpReceiver: 'getStats',
  RTCRtpSender: 'getStats replaceTrack setParameters',
  Scheduler: 'postTask yield',
  ScreenOrientation: 'lock',
  Serial: 'getPorts requestPort',
  SerialPort: 'open close',
  ServiceWorkerContainer: 'ready getRegistration getRegistrations register',
  ServiceWorkerRegistration: 'getNotifications showNotification unregister update',
  StorageManager: 'estimate getDirectory persist persisted',
  SubtleCrypto:
    'decrypt deriveBits deriveKey digest encrypt exportKey generateKey importKey sign unwrapKey verify wrapKey',
  SyncManager: 'getTags register',
  USB: 'getDevices requestDevice',
  USBDevice: 'open close transferIn transferOut',
  VideoDecoder: 'flush',
  VideoEncoder: 'flush',
  VideoFrame: 'copyTo',
  ViewTransition: 'finished ready updateCallbackDone',
  WakeLock: 'request',
  WakeLockSentinel: 'release',
  WebTransport: 'closed ready createBidirectionalStream createUnidirectionalStream',
  Worklet: 'addModule',
  WritableStream: 'abort close',
  WritableStreamDefaultWriter: 'closed ready abort close write',
  XRSystem: 'isSessionSupported requestSession',
};

/** The same, where they stand on the global itself and not on its prototype. */
export const PROMISING_STATICS: Members = {
  AudioDecoder: 'isConfigSupported',
  AudioEncoder: 'isConfigSupported',
  ImageDecoder: 'isTypeSupported',
  Notification: 'requestPermission',
  PublicKeyCredential:
    'getClientCapabilities isConditionalMediationAvailable isUserVerifyingPlatformAuthenticatorAvailable signalAllAcceptedCredentials signalCurrentUserDetails signalUnknownCredential',
  RTCPeerConnection: 'generateCertificate',
  VideoDecoder: 'isConfigSupported',
  VideoEncoder: 'isConfigSupported',
  WebAssembly: 'compile compileStreaming instantiate instantiateStreaming',
  window:
    'createImageBitmap fetch showOpenFilePicker showSaveFilePicker showDirectoryPicker getScreenDetails queryLocalFonts',
};

/** The browser builds an interface when it is first touched. These can wait until the app has started. */
export const SELDOM_AT_START =
  /^(Audio|Barcode|Base|Bluetooth|DataTransfer|DocumentPicture|EyeDropper|FileSystem|Gamepad|GPU|HID|HTML(Media|Video)|Image|Keyboard|Media(?!Devices)|MIDI|Offline|Offscreen|Payment|Remote|RTC|Screen|Serial|Sync|USB|Video|WakeLock|WebTransport|Worklet|XR)/;

/** Methods that call back later, in a task of their own. */
export const CALLING_BACK: Members = {
  BaseAudioContext: 'decodeAudioData',
  DataTransferItem: 'getAsString',
  Document: 'startViewTransition',
  FileSystemDirectoryReader: 'readEntries',
  Geolocation: 'getCurrentPosition',
  HTMLCanvasElement: 'toBlob',
  LockManager: 'request',
  Scheduler: 'postTask',
};

const LOOK_UPS = 'count get getAll getAllKeys getAllRecords getKey openCursor openKeyCursor';

/** Methods whose result answers by events. */
export const ANSWERED_BY_RESULT: Members = {
  Element: 'animate',
  IDBCursor: 'delete update',
  IDBDatabase: 'transaction',
  IDBFactory: 'deleteDatabase open',
  IDBIndex: LOOK_UPS,
  IDBObjectStore: `add clear delete put ${LOOK_UPS}`,
};

/** Methods whose own object answers by events. */
export const ANSWERED_BY_SELF: Members = {
  FileReader: 'readAsArrayBuffer readAsBinaryString readAsDataURL readAsText',
  XMLHttpRequest: 'send',
};

/** Setters that begin a load, whose element answers by events. */
export const LOADING_SETTERS: Members = { HTMLImageElement: 'src', HTMLLinkElement: 'href', HTMLScriptElement: 'src' };

/** The events that are answers. A click on an image is none. */
export const ANSWERS = new Set(
  `abort blocked cancel complete error finish load loadend loadstart progress readystatechange success timeout
  upgradeneeded`.split(/\s+/),
);
