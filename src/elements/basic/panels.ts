export {AudioPlayerElement as AudioPlayer} from './audio-player.js';
export {ListElement as List} from './list.js';
export {ModalElement as Modal} from './modal.js';
export {TabsElement as Tabs} from './tabs.js';
export {VideoElement as Video} from './video.js';
