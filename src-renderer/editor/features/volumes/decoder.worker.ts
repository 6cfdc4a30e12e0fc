import { expose } from 'comlink';
import { replyTo } from '../../../../shared/volume/readers/codecs/decoder-pool';

expose(replyTo);
